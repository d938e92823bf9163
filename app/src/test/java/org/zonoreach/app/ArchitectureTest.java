package org.zonoreach.app;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.Serializable;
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
