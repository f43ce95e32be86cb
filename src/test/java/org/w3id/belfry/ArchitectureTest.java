package org.w3id.belfry;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The package rules of docs/architecture.md. */
class ArchitectureTest {
    private static final String INTERNAL = "org.w3id.belfry.internal.";

    /** From the bottom up. */
    private static final List<String> LAYERS = List.of(
            "limit",
            "formula",
            "network",
            "lineage",
            "kb",
            "rdf",
            "formats",
            "logic",
            "description",
            "pattern",
            "question",
            "align",
            "learn",
            "store",
            "sparql",
            "server",
            "cli");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("org.w3id.belfry");

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> INTERNAL + layer + "..").toArray(String[]::new);
    }

    @Test
    void eachLayerUsesOnlyThoseBelowIt() {
        classes()
                .that()
                .resideInAPackage(INTERNAL + ".")
                .should()
                .resideInAnyPackage(packages(LAYERS))
                .check(PRODUCT);
        for (int i = 1; i < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(0, i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(INTERNAL + LAYERS.get(i) + "..", "org.w3id.belfry.api")
                    .check(PRODUCT);
        }
    }

    @Test
    void questionsNameNoConcreteLogic() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(List.of("question", "sparql")))
                .or()
                .resideInAPackage("org.w3id.belfry.api")
                .should()
                .dependOnClassesThat(
                        resideInAPackage(INTERNAL + "logic.*..").and(resideOutsideOfPackage("..logic.select")))
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.w3id.belfry.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    /** Reads the sources, since only a profile compiles the Spark job. */
    @Test
    void noTwoPackagesShareAClassName() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src"))) {
            assertThat(files.filter(file -> !file.startsWith("src/test"))
                            .map(file -> file.getFileName().toString())
                            .filter(name -> name.endsWith(".java") && !name.equals("package-info.java")))
                    .contains("Belfry.java", "SparkJob.java")
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void onlyTheServerAndTheCommandsKnowFuseki() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(List.of("server", "cli")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.jena.fuseki..", "org.eclipse.jetty..", "jakarta.servlet..", "picocli..")
                .check(PRODUCT);
    }

    @Test
    void formulasAndNetworksKnowNeitherRdfNorOwl() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(List.of("limit", "formula", "network")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.jena..", "org.semanticweb..")
                .check(PRODUCT);
    }

    @Test
    void everyPackageSaysWhatItIsForAndIsCheckedForNulls() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackageName).distinct()).allSatisfy(name -> {
            Path info = Path.of("src/main/java", name.replace('.', '/'), "package-info.java");
            assertThat(Files.readString(info)).startsWith("/**").contains("@" + NullMarked.class.getSimpleName());
        });
    }
}
