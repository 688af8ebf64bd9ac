package dev.recourse.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMembers;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  /** The arrows of docs/architecture.md, each with those that follow from it. */
  @ParameterizedTest(name = "{0} uses only {1}")
  @CsvSource({
    "~engine, ~engine",
    "~proto, ~proto",
    "~stochastic ~api, ~engine",
    "~problems, ~stochastic ~engine",
    "~job, ~stochastic ~engine",
    "~report, ~job ~stochastic ~engine",
    "~messaging, ~proto ~stochastic ~engine",
    "~worker, ~messaging ~proto ~stochastic ~engine",
    "~master, ~report ~job ~messaging ~proto ~stochastic ~engine",
    "~cli, ~master ~worker ~report ~job ~messaging ~proto ~stochastic ~engine"
  })
  void modulesDependOneWay(String module, String used) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(module))
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.recourse..")
                .and(not(resideInAnyPackage(packages(module + " " + used)))))
        .check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"benders", "dual", "extensive"})
  void nothingOutsideAMethodsPackageNamesIt(String method) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("~stochastic." + method))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages("~stochastic." + method))
        .check(CLASSES);
  }

  @Test
  void noTwoClassesShareANameOutsideTheApi() {
    assertThat(
            CLASSES.stream()
                .filter(JavaClass::isTopLevelClass)
                .filter(type -> !type.getPackageName().matches("dev.recourse.(api|proto.*)"))
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void theStochasticModuleKnowsNothingOfRouting() {
    String words = ".*\\b(\\w*(Route|Trip|Vehicle|Street)|route|trip|vehicle|street).*";
    noMembers()
        .that()
        .areDeclaredInClassesThat()
        .resideInAnyPackage(packages("~stochastic ~api ~job ~report"))
        .should()
        .haveFullNameMatching(words)
        .check(CLASSES);
  }

  @ParameterizedTest(name = "{0} knows nothing of {1}")
  @CsvSource({
    "~engine ~stochastic ~api ~problems ~job ~report, org.apache.kafka com.google.protobuf com.sun.net java.net.http",
    "~job ~report ~master, picocli",
    "~messaging ~worker, ~engine.tree",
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
