package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.chrome.ChromeDriver;

/** Drives the page in headless Chromium, and leaves screenshots in target/screenshots. */
@Timeout(240)
class WebPageTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)> & co";

  @TempDir Path folder;
  private ChromeDriver browser;

  @BeforeEach
  void openBrowser() {
    browser = Browser.open(folder);
  }

  @AfterEach
  void closeBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void aUserSignsInUploadsWatchesDownloadsAndCancels() throws Exception {
    Path stem = Fixtures.generate(folder, 8, 30, 200);
    double optimum =
        Fixtures.run("solve", stem, "--gap", 0, "--json", "-").json().get("objective").asDouble();
    try (TestService master =
        new TestService(TestBroker.isolated(true), TestService.USUAL, Optional.of("secret"))) {
      browser.get(master.address.toString());
      awaitText("#login", "Bearer token");
      type("#token", "wrong\n");
      awaitText("#login-error", "refused");
      type("#token", "secret\n");
      awaitText("#no-workers", "None is alive");
      Browser.screenshot(browser, "empty");

      type("[name=file]", stem + ".cor\n" + stem + ".tim\n" + stem + ".sto");
      type("[name=name]", MARKUP);
      type("[name=options]", "--gap 7\n");
      awaitText("#upload-error", "--gap takes a number from 0 to 1");
      browser.findElement(By.cssSelector("[name=options]")).clear();
      type("[name=options]", "--gap 0\n");
      awaitText("#job-state", "running");
      master.addWorker("<b>alpha</b>");
      awaitText("#workers", "<b>alpha</b>");
      awaitText("#result", "optimal");
      awaitText("#jobs", "optimal");
      awaitText("#job-name", MARKUP);
      assertThat(browser.findElements(By.cssSelector("main img, main b"))).isEmpty();
      assertThat(browser.findElement(By.cssSelector("#chart path.bound")).getDomAttribute("d"))
          .matches("M[-\\d. ]+(H[-\\d.]+V[-\\d.]+){2,}");
      Browser.screenshot(browser, "finished");

      browser.findElement(By.id("download")).click();
      Path download = folder.resolve(master.jobs.all().get(0).job().id() + ".json");
      await().atMost(TestService.PATIENCE).until(() -> download.toFile().length() > 0);
      assertThat(Fixtures.parse(Files.readString(download)).get("objective").asDouble())
          .isCloseTo(optimum, within(1e-7));

      type(
          "[name=file]",
          OwnModelTest.tableWithRemarks(folder)
              + "\n"
              + Path.of("../examples/bakery.lp").toRealPath());
      type("[name=first-stage]", "open_*\n");
      awaitText("#job-description", "4 scenarios");
      awaitText("#job-warnings", "'<b>remark</b>' has no numbers");
      awaitText("#job-state.warned", "optimal");
      awaitText("#jobs .warned", "optimal");
      Browser.screenshot(browser, "warned");

      String endless = master.submit(Trouble.endless());
      awaitText("#jobs", "running");
      browser.findElement(By.cssSelector("a[href='#" + endless + "']")).click();
      awaitText("#job-state", "running");
      browser.manage().window().setSize(new Dimension(500, 1000));

      Browser.screenshot(browser, "narrow");
      browser.findElement(By.id("cancel")).click();
      browser.switchTo().alert().accept();
      awaitText("#job-state", "cancelled");
      assertThat(
              browser.executeScript(
                  "return performance.getEntriesByType('resource').every(entry => entry.name.startsWith(origin))"))
          .isEqualTo(true);
    }
    awaitText("#notice", "Trying again");
  }

  private void type(String selector, String keys) {
    browser.findElement(By.cssSelector(selector)).sendKeys(keys);
  }

  private void awaitText(String selector, String text) {
    await()
        .atMost(Duration.ofSeconds(60))
        .untilAsserted(
            () ->
                assertThat(browser.findElement(By.cssSelector(selector)).getText()).contains(text));
  }
}
