package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.recourse.messaging.KafkaCluster;
import dev.recourse.messaging.KafkaSettings;
import dev.recourse.worker.Worker;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the examples of the Java API's page, and holds them to the output that it shows. */
@Timeout(300)
class JavaExamplesTest {
  private static final Pattern EXAMPLE =
      Pattern.compile(
          "```java\n(.*?public class (\\w+)(?: implements (\\w+))?.*?)```\n(?:\n```text\n(.*?)```)?",
          Pattern.DOTALL);

  @TempDir Path folder;

  @Test
  void everyExampleRunsAsShown() throws Exception {
    Map<String, String> outputs = compile();
    assertThat(outputs)
        .containsOnlyKeys("Farmer", "Bakery", "Newsvendor", "OnKafka", "SquaredMiss");
    String address = TestBroker.isolated(true).address();
    Worker worker = new Worker("examples", 1);
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, usual);
        KafkaCluster cluster = KafkaCluster.connect(new KafkaSettings(address, Map.of()))) {
      Thread serving = new Thread(() -> worker.serve(cluster));
      serving.start();
      Thread.currentThread().setContextClassLoader(loader);
      try {
        for (Map.Entry<String, String> example : outputs.entrySet()) {
          String argument = example.getKey().equals("Bakery") ? "../examples" : address;
          assertThat(printedBy(loader.loadClass(example.getKey()), argument))
              .isEqualToNormalizingNewlines(example.getValue());
        }
        assertReaderWorks();
      } finally {
        Thread.currentThread().setContextClassLoader(usual);
        worker.stop();
        serving.join();
      }
    }
  }

  private void assertReaderWorks() throws IOException {
    Path sales = Files.writeString(folder.resolve("sales.txt"), "10\n20\n30\n40\n");
    // An order of 30 sells 22.5 on average.
    assertThat(
            Fixtures.run(
                    "solve", sales, "--problem", "past-sales", "--option", "price=3", "--json", "-")
                .json()
                .get("objective")
                .asDouble())
        .isCloseTo(37.5, within(0.01));
    Files.writeString(sales, "10\nmany\n");
    Fixtures.Run refused = Fixtures.run("solve", sales, "--problem", "past-sales");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("sales.txt, line 2: expected a demand");
  }

  /** Returns what each example with a {@code main} is to print. */
  private Map<String, String> compile() throws IOException {
    Map<String, String> outputs = new LinkedHashMap<>();
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString()));
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    for (Matcher example = EXAMPLE.matcher(Files.readString(Path.of("../docs/java-api.md")));
        example.find(); ) {
      arguments.add(
          Files.writeString(folder.resolve(example.group(2) + ".java"), example.group(1))
              .toString());
      if (example.group(3) != null) {
        Files.writeString(
            services.resolve("dev.recourse.api." + example.group(3)), example.group(2));
      }
      if (example.group(4) != null) {
        outputs.put(example.group(2), example.group(4));
      }
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    return outputs;
  }

  private static String printedBy(Class<?> example, String argument)
      throws ReflectiveOperationException {
    PrintStream usual = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      example.getMethod("main", String[].class).invoke(null, (Object) new String[] {argument});
    } finally {
      System.setOut(usual);
    }
    return printed.toString(StandardCharsets.UTF_8);
  }
}
