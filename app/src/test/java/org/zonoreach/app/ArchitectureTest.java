package org.zonoreach.app;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.zonoreach.Analysis;
import org.zonoreach.bridge.Agreement;

/** Holds the direction app → native-bridge → engine, and what each may touch. */
class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .importUrls(Stream.of(Main.class, Agreement.class, Analysis.class)
                    .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                    .toList());

    private static final String INTERNAL = "org.zonoreach.internal.";

    /** From the top. Stages in one row do not use each other. */
    private static final List<String> STAGES = List.of(
            "verdict explain",
            "learn",
            "extended",
            "calibrated lipschitz",
            "polynomial tight known candidates",
            "linear",
            "models",
            "fit",
            "flow",
            "lp formula",
            "linalg message");

    private static final DescribedPredicate<JavaClass> APP = resideInAPackage("org.zonoreach.app..");
    private static final DescribedPredicate<JavaClass> BRIDGE = resideInAPackage("org.zonoreach.bridge..");
    private static final DescribedPredicate<JavaClass> ENGINE =
            resideInAPackage("org.zonoreach..").and(DescribedPredicate.not(APP.or(BRIDGE)));

    @Test
    void dependenciesPointTowardsTheEngine() {
        noClasses().that(ENGINE).should().dependOnClassesThat(APP.or(BRIDGE)).check(CODE);
        noClasses().that(BRIDGE).should().dependOnClassesThat(APP).check(CODE);
    }

    @Test
    void internalsStayInTheirModule() {
        noClasses()
                .that(APP.or(BRIDGE))
                .should()
                .dependOnClassesThat(resideInAPackage("org.zonoreach.internal.."))
                .check(CODE);
        noClasses()
                .that(APP)
                .should()
                .dependOnClassesThat(resideInAPackage("org.zonoreach.bridge.internal.."))
                .check(CODE);
    }

    @Test
    void eachStageOfTheEngineUsesOnlyThoseBelowIt() {
        for (int level = 0; level < STAGES.size(); level++) {
            for (String stage : STAGES.get(level).split(" ", -1)) {
                String[] forbidden = STAGES.subList(0, level + 1).stream()
                        .flatMap(row -> Stream.of(row.split(" ", -1)))
                        .filter(other -> !other.equals(stage))
                        .map(other -> INTERNAL + other + "..")
                        .toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAPackage(INTERNAL + stage + "..")
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(forbidden)
                        .allowEmptyShould(true)
                        .check(CODE);
            }
        }
    }

    @Test
    void everyStageIsListedAndDescribed() {
        for (JavaPackage stage : CODE.getPackage("org.zonoreach.internal").getSubpackages()) {
            assertThat(String.join(" ", STAGES).split(" ", -1)).contains(stage.getRelativeName());
            assertThat(Path.of("../engine/src/main/java", stage.getName().replace('.', '/'), "package-info.java"))
                    .exists();
        }
    }

    @Test
    void theStagesKnowOnlyTheEnumsAndExceptionsOfTheRootPackage() {
        noClasses()
                .that()
                .resideInAPackage(INTERNAL + ".")
                .should()
                .dependOnClassesThat(resideInAPackage("org.zonoreach")
                        .and(DescribedPredicate.not(
                                JavaClass.Predicates.ENUMS.or(JavaClass.Predicates.simpleNameEndingWith("Exception")))))
                .check(CODE);
    }

    @Test
    void theEngineHasNoFilesAndDoesNotPrint() {
        noClasses()
                .that(ENGINE)
                .should()
                .dependOnClassesThat(
                        resideInAnyPackage("java.io..", "java.nio.file..", "java.net..", "java.util.logging..")
                                .and(DescribedPredicate.not(type(Serializable.class))))
                .check(CODE);
        noClasses().that(ENGINE.or(BRIDGE)).should(ACCESS_STANDARD_STREAMS).check(CODE);
    }

    @Test
    void onlyTheBridgeTouchesNativeLibraries() {
        noClasses()
                .that(ENGINE.or(APP))
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.nd4j..", "jcuda..", "jdk.incubator.."))
                .check(CODE);
    }

    @Test
    void theAppsPackagesFormNoCycle() {
        slices().matching("org.zonoreach.app.internal.(*)..")
                .should()
                .beFreeOfCycles()
                .check(CODE);
    }

    @Test
    void theAppShowsOnlyMain() {
        classes()
                .that()
                .resideInAPackage("org.zonoreach.app")
                .should()
                .haveSimpleName("Main")
                .check(CODE);
    }
}
