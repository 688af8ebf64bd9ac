package dev.recourse.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.recourse");

  private static String[] packages(String names) {
    return Stream.of(names.split(" "))
        .map(name -> name.replace("~", "dev.recourse.") + "..")
        .toArray(String[]::new);
  }

  @Test
  void modulesDependOneWay() {
    var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String module :
        List.of("engine", "problems", "proto", "messaging", "worker", "master", "cli")) {
      layers = layers.layer(module).definedBy(packages("~" + module));
    }
    layers
        .layer("stochastic")
        .definedBy(packages("~stochastic ~api"))
        .whereLayer("engine")
        .mayNotAccessAnyLayer()
        .whereLayer("proto")
        .mayNotAccessAnyLayer()
        .whereLayer("stochastic")
        .mayOnlyAccessLayers("engine")
        .whereLayer("problems")
        .mayOnlyAccessLayers("stochastic", "engine")
        .whereLayer("messaging")
        .mayOnlyAccessLayers("proto", "stochastic", "engine")
        .whereLayer("worker")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("master")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(CLASSES);
  }

  @ParameterizedTest(name = "{0} knows nothing of {1}")
  @CsvSource({
    "~engine ~stochastic ~api ~problems, org.apache.kafka com.google.protobuf com.sun.net java.net.http",
    "~messaging ~worker, ~engine.tree ~stochastic.benders",
    "~messaging ~master, ~stochastic.recourse ~engine.simplex ~engine.highs ~engine.mip",
    "~cli, ~engine.simplex ~engine.highs ~engine.mip"
  })
  void keepsToItsJob(String these, String those) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(these))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(those))
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLinePrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.recourse.cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(CLASSES);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.recourse.(**)").should().beFreeOfCycles().check(CLASSES);
  }
}
