package org.ogive.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ogive.catalogue.Catalogue;
import org.ogive.server.Server;

/** Every XML response that passes through {@link #find} is validated against the OGC's schemas. */
class WpsTest {
  private static final String KVP = "/wps?service=WPS&version=1.0.0&request=";
  @TempDir static Path folder;
  private static IceCapRuns cap;
  private static Server server;
  private static Client client;

  private static byte[] speed;

  @BeforeAll
  static void start() throws Exception {
    cap = new IceCapRuns(folder);
    speed = Files.readAllBytes(cap.run().folder().resolve("speed.tif"));
    server = Client.start(Client.settings(folder));
    client = new Client(server.address());
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  private static String find(Client.Answer answer, String path) throws Exception {
    OgcSchemas.validate("wps/1.0.0/wpsAll.xsd", answer.body());
    return XPathFactory.newInstance()
        .newXPath()
        .evaluate(
            path,
            DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(
                    new ByteArrayInputStream(
                        answer
                            .text()
                            .replaceAll("(</?)(wps|ows):", "$1")
                            .getBytes(StandardCharsets.UTF_8))));
  }

  private static String request(String operation, String content) {
    return "<wps:%s service='WPS' version='1.0.0' xmlns:wps='http://www.opengis.net/wps/1.0.0' xmlns:ows='http://www.opengis.net/ows/1.1' xmlns:xlink='http://www.w3.org/1999/xlink'>%s</wps:%1$s>"
        .formatted(operation, content);
  }

  private static String name(String identifier) {
    return "<ows:Identifier>" + identifier + "</ows:Identifier>";
  }

  private static String execute(String process, String form, String... inputs) {
    return request(
        "Execute",
        name("ice:" + process)
            + "<wps:DataInputs>"
            + String.join("", inputs)
            + "</wps:DataInputs>"
            + (form.isEmpty() ? "" : "<wps:ResponseForm>" + form + "</wps:ResponseForm>"));
  }

  private static String input(String name, String content) {
    return "<wps:Input>" + name(name) + content + "</wps:Input>";
  }

  private static String literal(String name, Object value) {
    return input(name, "<wps:Data><wps:LiteralData>" + value + "</wps:LiteralData></wps:Data>");
  }

  private static String reference(String name, String href) {
    return input(name, "<wps:Reference xlink:href='" + href.replace("&", "&amp;") + "'/>");
  }

  private static String file(String name) {
    return reference(name, "file:ice-cap-" + name + ".tif");
  }

  private static String nested(String name, String execute) {
    return input(
        name,
        "<wps:Reference mimeType='text/xml' xlink:href='http://geoserver/wps'"
            + " method='POST'><wps:Body>"
            + execute
            + "</wps:Body></wps:Reference>");
  }

  private static String raw(String output) {
    return "<wps:RawDataOutput>" + name(output) + "</wps:RawDataOutput>";
  }

  private static String stored(String output) {
    return "<wps:ResponseDocument storeExecuteResponse='true' status='true'"
        + " lineage='true'><wps:Output asReference='true'>"
        + name(output)
        + "</wps:Output></wps:ResponseDocument>";
  }

  private static String balance(String form, String... more) {
    return execute(
        "BalanceVelocity", form, file("surface"), file("thickness"), String.join("", more));
  }

  @Test
  void capabilitiesAndDescriptionsByGetAndPost() throws Exception {
    for (Client.Answer answer :
        List.of(
            client.get("/wps?SERVICE=wps&REQUEST=getcapabilities"),
            client.post("/wps", request("GetCapabilities", "")))) {
      assertThat(find(answer, "count(//ProcessOfferings/*)"))
          .isEqualTo("" + Catalogue.PROCESSES.size());
    }
    assertThat(
            find(client.get(KVP + "DescribeProcess&identifier=all"), "count(//ProcessDescription)"))
        .isEqualTo("" + Catalogue.PROCESSES.size());
    assertThat(
            find(
                client.post("/wps", request("DescribeProcess", name("ice:BalanceVelocity"))),
                "//Input[Identifier='coupling-length']//DefaultValue"))
        .isEqualTo("10");
  }

  @Test
  void base64InAndRawOrInlineOut() throws Exception {
    String smb =
        input(
            "smb",
            "<wps:Data><wps:ComplexData mimeType='image/tiff' encoding='base64'><![CDATA["
                + Base64.getMimeEncoder()
                    .encodeToString(Files.readAllBytes(Path.of(cap.input("smb"))))
                + "]]></wps:ComplexData></wps:Data>");
    assertThat(
            client
                .post(
                    "/wps",
                    balance(raw("speed"), smb, literal("min-size", 900), literal("time", "")))
                .body())
        .isEqualTo(speed);
    Client.Answer all = client.post("/wps", balance("", smb, literal("min-size", 900)));
    assertThat(Base64.getDecoder().decode(find(all, "//Output[1]//ComplexData"))).isEqualTo(speed);
    assertThat(find(all, "//Output[Identifier='report']//ComplexData"))
        .contains("\"source\": \"ice-cap-surface.tif\"")
        .doesNotContain(folder.toString());
  }

  @Test
  void anInlineOutlineAndANumberForARaster() throws Exception {
    String outline =
        input(
            "outline",
            "<wps:Data><wps:ComplexData mimeType='application/wkt'>SRID=32633;POLYGON((635000"
                + " 8855000,645000 8855000,645000 8865000,635000 8865000,635000"
                + " 8855000))</wps:ComplexData></wps:Data>");
    assertThat(
            client
                .post("/wps", balance(raw("report"), outline, literal("smb-value", 1)))
                .json()
                .at("/budget/input")
                .asDouble())
        .isCloseTo(0.091, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void executeByUrl(boolean encodeWhole) throws Exception {
    String inputs =
        "surface=@xlink:href=file%3Aice-cap-surface.tif@mimeType=image%2Ftiff;thickness=ice-cap-thickness.tif;stack=ice-cap-smb.tif;smb-band=1;min-size=900";
    assertThat(
            client
                .get(
                    KVP
                        + "Execute&identifier=ice:BalanceVelocity&RawDataOutput=speed&DataInputs="
                        + (encodeWhole
                            ? URLEncoder.encode(inputs, StandardCharsets.UTF_8)
                            : inputs))
                .body())
        .isEqualTo(speed);
  }

  @Test
  void aChainRunsNestedOrByReference() throws Exception {
    Ogive.report(
        folder.resolve("meshed"), "mesh", "--thickness", cap.input("thickness"), "--min-size", 900);
    byte[] expected =
        Files.readAllBytes(
            cap.run("mesh", folder.resolve("meshed/mesh.nc"), "min-size", "")
                .folder()
                .resolve("speed.tif"));
    String mesh = execute("Mesh", stored("mesh"), file("thickness"), literal("min-size", 900));
    String status = find(client.post("/wps", mesh), "/*/@statusLocation");
    String result =
        find(client.await(status, "ProcessSucceeded"), "//ProcessOutputs//Reference/@href");
    for (String input :
        List.of(
            nested("mesh", mesh),
            nested("mesh", "<![CDATA[" + mesh + "]]>"),
            reference("mesh", result),
            reference("mesh", status.replace("Status", "Result") + "&outputId=mesh.nc"))) {
      assertThat(client.post("/wps", balance(raw("speed"), file("smb"), input)).body())
          .isEqualTo(expected);
    }
  }

  @Test
  void aRunningJobShowsProgressAndCanBeDismissed() throws Exception {
    String status =
        find(
            client.post("/wps", balance(stored("speed"), file("smb"), literal("min-size", 150))),
            "/*/@statusLocation");
    assertThat(find(client.await(status, "percentCompleted=\"[1-9]"), "//ProcessStarted"))
        .isNotEmpty();
    assertThat(find(client.get(status.replace("GetExecutionStatus", "Dismiss")), "//ProcessFailed"))
        .contains("dismissed");
    client.await("/health", "\"running\": 0");
    assertThat(
            find(
                client.get(status.replace("Status", "Result") + "&outputId=speed"),
                "//ExceptionText"))
        .contains("dismissed");
  }

  @ParameterizedTest
  @CsvSource({
    "/wps, MissingParameterValue request",
    "/wps?request=GetCapabilities, MissingParameterValue service",
    "/wps?service=WPS&request=GetMap, OperationNotSupported GetMap",
    "/wps?service=WPS&request=GetCapabilities&AcceptVersions=2.0.0, VersionNegotiationFailed"
        + " AcceptVersions",
    "/wps?service=WPS&request=DescribeProcess&identifier=%3Cx%01%3E, InvalidParameterValue"
        + " Identifier",
    "/wps?service=WPS&request=Execute&identifier=ice:Mesh&DataInputs=min-size=-1,"
        + " InvalidParameterValue min-size",
    "/wps?service=WPS&request=Execute&identifier=ice:Mesh&RawDataOutput=mesh@mimeType=image/png,"
        + " InvalidParameterValue mesh"
  })
  void faultsAreExceptionReports(String path, String expected) throws Exception {
    Client.Answer answer = client.get(path);
    assertThat(answer.status()).isEqualTo(400);
    assertThat(find(answer, "concat(//@exceptionCode, ' ', //@locator)")).isEqualTo(expected);
  }

  @Test
  void aFailedJobSaysWhy() throws Exception {
    assertThat(find(client.post("/wps", balance("", literal("smb", 400))), "//ProcessFailed"))
        .contains("smb: ", "mm w.e./a");
    assertThat(find(client.post("/wps", balance(raw("speed"), literal("smb", 400))), "//@locator"))
        .isEqualTo("smb");
  }

  @Test
  void aDtdAndDeepNestingAreRefused() throws Exception {
    Path own = Files.writeString(folder.resolve("entity.txt"), "private words");
    Client.Answer answer =
        client.post(
            "/wps",
            "<!DOCTYPE x [<!ENTITY e SYSTEM '"
                + own.toUri()
                + "'>]>"
                + request("DescribeProcess", name("&e;")));
    assertThat(find(answer, "//ExceptionText")).contains("DTD").doesNotContain("private");
    String deep = balance(raw("speed"), file("smb"));
    for (int depth = 0; depth < 5; depth++) {
      deep = balance(raw("speed"), nested("smb", deep));
    }
    assertThat(find(client.post("/wps", deep), "//ExceptionText")).contains("nested more than 4");
  }

  @Test
  void damagedRequestsAreTheClientsFault() throws Exception {
    String whole =
        execute(
            "Mesh",
            stored("mesh"),
            nested("thickness", execute("Mesh", raw("mesh"), file("thickness"))),
            literal("min-size", -1));
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int at = random.nextInt(whole.indexOf("min-size") - 100);
      Client.Answer answer =
          client.post(
              "/wps",
              whole.substring(0, at)
                  + (trial % 3 == 0
                      ? ""
                      : whole.substring(at + 1 + random.nextInt(trial % 3 == 1 ? 2 : 60))));
      assertThat(answer.status()).as(find(answer, "//ExceptionText")).isEqualTo(400);
    }
  }

  @Test
  void owsLibGetsTheCommandLinesGreenland() throws Exception {
    List<String> names = List.of("surface", "thickness", "smb");
    Path data = Tools.shared("greenland");
    Ogive.report(
        folder.resolve("greenland"),
        "balance-velocity",
        names.stream().map(name -> "--" + name + "=" + data.resolve(name + ".tif")).toList());
    assertThat(
            Tools.python(
                "run_with_owslib.py",
                server.address() + "/wps",
                folder.resolve("owslib.tif"),
                names.stream().map(name -> name + "=" + data.resolve(name + ".tif")).toList()))
        .contains("ice:Mesh", "coupling-length", "last ProcessSucceeded")
        .containsPattern("first Process(Accepted|Started)");
    assertThat(folder.resolve("owslib.tif"))
        .hasSameBinaryContentAs(folder.resolve("greenland/speed.tif"));
  }
}
