package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** Opens reports in headless Chromium. */
@Timeout(120)
class ReportTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)> & co";

  @TempDir static Path folder;
  private static ChromeDriver browser;

  @BeforeAll
  static void openBrowser() {
    browser = Browser.open(folder);
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  private static JsonNode open(String name, String words) throws IOException {
    Path page = folder.resolve(name + ".html");
    JsonNode result =
        Fixtures.run((Object[]) (words + " --json - --report " + page).split(" ")).json();
    browser.get(page.toUri().toString());
    Browser.screenshot(browser, "report-" + name);
    assertThat(all("script, link, img, [src], [href]")).isEmpty();
    assertThat(browser.getPageSource()).doesNotContain("NaN", "Infinity");
    return result;
  }

  private static List<WebElement> all(String selector) {
    return browser.findElements(By.cssSelector(selector));
  }

  private static String text(String selector) {
    return browser.findElement(By.cssSelector(selector)).getText();
  }

  @Test
  void anExactRunShowsItsPlanConvergenceAndScenarios() throws IOException {
    open("exact", "solve " + Fixtures.DEPOTS);
    assertThat(text("dl")).contains("optimal", "141.8");
    assertThat(text("#plan")).contains("NORTH", "SOUTH");
    assertThat(all("#convergence polyline.plan, #convergence polyline.bound")).hasSize(2);
    assertThat(
            all("#distribution .bar title").stream()
                .mapToDouble(
                    tip ->
                        Double.parseDouble(
                            tip.getDomProperty("textContent").replaceAll(".*: |%", "")))
                .sum())
        .isCloseTo(100, within(0.1));
  }

  @Test
  void aSampledRouteIsDrawnWithItsIntervals() throws IOException {
    JsonNode result =
        open("sampled", "saa ../examples/sights.csv --budget 10 --samples 50 --replications 4");
    assertThat(all("#intervals .band")).hasSize(2);
    assertThat(all("#intervals circle")).hasSize(4);
    assertThat(all("#route circle:not(.passed)")).hasSize(result.get("route").size());
  }

  @Test
  void namesStayText() throws IOException {
    Path places =
        Files.writeString(
            folder.resolve("places.csv"),
            "name,x,y,prize\nhome,0,0,0\n" + MARKUP + ",1,0,5\nfar,0,9,1\n");
    open("markup", "solve " + places + " --budget 3");
    assertThat(text("#route")).contains(MARKUP);
    assertThat(text("#plan")).contains(MARKUP);
  }

  @Test
  void warningsComeFirstAndStayText() throws IOException {
    Path places =
        Files.writeString(
            folder.resolve("noted.csv"),
            "name,x,y,prize," + MARKUP + "\nhome,0,0,0,a\nb,1,0,5,b\n");
    open("warnings", "solve " + places + " --budget 3");
    assertThat(text("header + #warnings")).contains("1 warning", MARKUP, "is not used");
  }

  @Test
  void vehiclesAreListedAndSoIsTheReasonForNoPlan() throws IOException {
    open("vehicles", "solve ../examples/streets.csv --capacity 20");
    assertThat(text("#plan")).contains("Vehicle 3", "Yard");
    open("infeasible", "solve ../examples/streets.csv --capacity 20 --vehicles 1");
    assertThat(text("body")).contains("infeasible", "needs 3 vehicles", "There is no plan");
  }
}
