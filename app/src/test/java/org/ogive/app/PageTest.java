package org.ogive.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ogive.raster.Raster;
import org.ogive.server.Server;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** Drives the page in headless Chromium, and leaves screenshots in target/screenshots. */
class PageTest {
  @TempDir static Path folder;
  private static IceCapRuns cap;
  private static Server server;
  private static ChromeDriver browser;

  @BeforeAll
  static void start() throws IOException {
    ChromeOptions options = new ChromeOptions().setBinary(Tools.program("chromium").toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--window-size=1400,1000",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Tools.program("chromedriver").toFile())
                .build(),
            options);
    cap = new IceCapRuns(folder);
    server = Client.start(Client.settings(folder));
  }

  @AfterAll
  static void stop() throws IOException {
    if (browser != null) {
      browser.quit();
      server.close();
    }
  }

  @BeforeEach
  void open() throws InterruptedException {
    browser.get(server.address());
    await("description", "velocity");
  }

  private static WebElement element(String id) {
    return browser.findElement(By.id(id));
  }

  private static void await(String id, String text) throws InterruptedException {
    Supplier<String> content = () -> element(id).getText() + element(id).getDomProperty("value");
    for (int poll = 0; poll < 600 && !content.get().contains(text); poll++) {
      Thread.sleep(100);
    }
    assertThat(content.get()).as(element("error").getText()).contains(text);
  }

  private static void choose(String id, String option) {
    element(id).findElement(By.xpath("option[.='" + option + "']")).click();
  }

  private static void shoot(String name) throws IOException {
    Files.write(
        Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
        browser.getScreenshotAs(OutputType.BYTES));
  }

  @Test
  void theDemoRunsIsMappedAndCanBeRepeated() throws Exception {
    element("demo").click();
    await("in-smb", "demo/smb.tif");
    element("run").click();
    await("status", "Done");
    new Actions(browser).moveToElement(element("map"), 60, 40).perform();
    Matcher value =
        Pattern.compile("([\\d.]+) m/a at x (\\d+), y (\\d+)").matcher(element("value").getText());
    assertThat(value.find()).isTrue();
    Client client = new Client(server.address());
    byte[] download =
        client.get(browser.findElement(By.linkText("speed.tif")).getDomProperty("href")).body();
    Raster speed = Ogive.raster(Files.write(folder.resolve("download.tif"), download));
    assertThat(Double.parseDouble(value.group(1)))
        .isCloseTo(
            speed.get(
                speed
                    .grid()
                    .cellAt(
                        Double.parseDouble(value.group(2)), Double.parseDouble(value.group(3)))),
            withinPercentage(0.1));
    element("equivalent").findElement(By.tagName("summary")).click();
    assertThat(
            Tools.run(
                "sh", "-c", element("request").getDomProperty("value") + " --silent --noproxy '*'"))
        .contains("speed.tif");
    choose("syntax", "WPS Execute");
    assertThat(client.post("/wps", element("request").getDomProperty("value")).body())
        .isEqualTo(download);
    shoot("demo");
    browser.navigate().refresh();
    await("status", "Done");
    choose("layer", "quality");
    await("legend", "thin ice");
    shoot("quality");
    choose("layer", "mesh");
    await("meaning", "The mesh");
    browser.findElement(By.className("leaflet-control-zoom-in")).click();
    Thread.sleep(1000);
    shoot("mesh");
    assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
  }

  @Test
  void chosenAndDroppedFilesRunAndWarningsStayText() throws Exception {
    element("file-surface").sendKeys(cap.input("surface"));
    element("file-thickness").sendKeys(cap.input("thickness"));
    browser.executeScript(
        "const data = new DataTransfer(); data.items.add(new File([arguments[1]], 'box.wkt'));"
            + " arguments[0].dispatchEvent(new DragEvent('drop', {dataTransfer: data, bubbles:"
            + " true}));",
        element("in-outline"),
        "POLYGON((645000 8850000,665000 8850000,665000 8870000,645000 8870000,645000 8850000))");
    element("in-smb").sendKeys("<b>bold</b>");
    element("run").click();
    await("error", "<b>bold</b>");
    shoot("error");
    element("in-smb").clear();
    element("in-smb").sendKeys("0.3");
    element("run").click();
    await("warnings", "inflow: ");
    await("status", "Done");
    shoot("warnings");
    browser.manage().logs().get("browser");
  }

  @Test
  void aRunCanBeCancelled() throws Exception {
    element("demo").click();
    await("in-smb", "demo/smb.tif");
    element("in-min-size").sendKeys("130");
    element("run").click();
    await("cancel", "Cancel");
    shoot("progress");
    element("cancel").click();
    await("status", "Cancelled");
  }
}
