package org.zonoreach.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the order of the stages in which the app reads a log. */
class LogStagesTest {
    private static final String LOG = "org.zonoreach.app.internal.log";
    private static final List<String> STAGES =
            List.of(LOG + ".files", LOG + ".table", LOG + ".text", LOG + ".binary", LOG + ".trajectories", LOG);

    private static final JavaClasses APP = new ClassFileImporter()
            .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void aStageUsesOnlyThoseBeforeIt() {
        for (int i = 1; i < STAGES.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(STAGES.subList(0, i).toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(STAGES.get(i))
                    .check(APP);
        }
    }

    @Test
    void everyPackageIsAStage() {
        assertThat(APP.stream().map(JavaClass::getPackageName).filter(name -> name.startsWith(LOG)))
                .hasSameElementsAs(STAGES);
    }

    @Test
    void trajectoriesKnowNoFormat() {
        noClasses()
                .that()
                .resideInAPackage(LOG + ".trajectories")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(LOG + ".text", LOG + ".binary")
                .check(APP);
    }

    @Test
    void onlyTheFirstStageTouchesTheDisk() {
        noClasses()
                .that()
                .resideInAnyPackage(STAGES.subList(1, STAGES.size()).toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Files.class)
                .check(APP);
    }
}
