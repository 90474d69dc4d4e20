package org.ogive.wps;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.ogive.job.JobRequest;
import org.ogive.job.JobRequest.Source;
import org.ogive.job.JobRequest.Wanted;
import org.ogive.job.Query;
import org.ogive.job.Refusal;
import org.ogive.job.Submission;
import org.ogive.process.Declaration;
import org.ogive.process.Input;
import org.ogive.process.ServiceInputs;

/**
 * Reads an Execute request from a URL, whose lists have the form
 * name=value@attribute=value;name=value.
 */
final class KvpExecute {
  private KvpExecute() {}

  private record Item(String name, String value, Map<String, String> attributes) {
    String attribute(String key) {
      return attributes.getOrDefault(key, "");
    }
  }

  static WpsRequest.Execute read(Query query, Submission submission, int depth) throws IOException {
    Submission.checkDepth(depth);
    Declaration declaration = JobRequest.find(query.require("Identifier")).declaration();
    Map<String, Source> inputs = new LinkedHashMap<>();
    for (Item item : items(query.encoded("DataInputs"))) {
      Input<?> input = new ServiceInputs(declaration).input(item.name);
      Submission.checkUnit(input, item.attribute("uom"));
      String href = item.attribute("href");
      Submission.put(
          inputs,
          input,
          !href.isEmpty()
              ? reference(input, href, submission, depth)
              : item.attribute("encoding").equalsIgnoreCase("base64")
                  ? submission.inline(
                      input,
                      true,
                      out ->
                          out.write(item.value.replace(' ', '+').getBytes(StandardCharsets.UTF_8)))
                  : submission.literal(input, item.value));
    }
    boolean raw = !query.get("RawDataOutput").isEmpty();
    List<Wanted> outputs =
        items(query.encoded(raw ? "RawDataOutput" : "ResponseDocument")).stream()
            .map(
                item ->
                    Wanted.of(
                        declaration.output(item.name),
                        item.attribute("mimetype"),
                        WpsRequest.isTrue(item.attribute("asreference"))))
            .toList();
    if (raw && outputs.size() != 1) {
      throw Refusal.invalid("RawDataOutput", "RawDataOutput must name one output.");
    }
    return new WpsRequest.Execute(
        new JobRequest(
            declaration.identifier(), inputs, outputs, WpsRequest.isTrue(query.get("lineage"))),
        raw,
        !raw && WpsRequest.isTrue(query.get("storeExecuteResponse")));
  }

  /** A reference, which may be GeoServer's way to nest an Execute by GET. */
  static Source reference(Input<?> input, String href, Submission submission, int depth)
      throws IOException {
    if (href.startsWith("http://geoserver/wps?")) {
      Query query = new Query(href.substring(href.indexOf('?') + 1));
      if (query.get("request").equalsIgnoreCase("Execute")) {
        return Source.resultOf(read(query, submission, depth + 1).job());
      }
    }
    return submission.reference(input, href);
  }

  /** Clients encode each value, or the whole list, or both. */
  private static List<Item> items(String encoded) {
    boolean whole = !encoded.contains("=");
    UnaryOperator<String> decode =
        text -> !whole || text.matches("(?is)\\w+%3A.*") ? Query.decode(text) : text;
    List<Item> items = new ArrayList<>();
    for (String entry :
        (whole ? Query.decode(encoded) : encoded).replaceAll("^\\[|\\]$", "").split(";", -1)) {
      String[] pieces = entry.split("@", -1);
      String[] head = pieces[0].split("=", 2);
      Map<String, String> attributes = new HashMap<>();
      for (int k = 1; k < pieces.length; k++) {
        String[] pair = pieces[k].split("=", 2);
        attributes.put(
            pair[0].toLowerCase(Locale.ROOT).replaceFirst("xlink(:|%3a)", ""),
            pair.length > 1 ? decode.apply(pair[1]) : "");
      }
      if (!entry.isBlank()) {
        items.add(
            new Item(
                decode.apply(head[0]).strip(),
                head.length > 1 ? decode.apply(head[1]) : "",
                attributes));
      }
    }
    return items;
  }
}
