// An adapter for ZXing, with Debian's libzxing-core-java and libgoogle-gson-java:
// qrconform run --adapter "java -cp /usr/share/java/core.jar:/usr/share/java/gson.jar Adapter.java"
import com.google.gson.Gson;
import com.google.zxing.EncodeHintType;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.Encoder;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

public class Adapter {
  static class Request {
    String op, text, level;
    Integer id, version, mask;
  }

  static byte[][] encode(Request request) throws Exception {
    Map<EncodeHintType, Object> hints = new EnumMap<>(EncodeHintType.class);
    // Without this hint ZXing writes "?" for every character outside ISO-8859-1.
    hints.put(EncodeHintType.CHARACTER_SET, "UTF-8");
    if (request.version != null) hints.put(EncodeHintType.QR_VERSION, request.version);
    if (request.mask != null) hints.put(EncodeHintType.QR_MASK_PATTERN, request.mask);
    ErrorCorrectionLevel level = ErrorCorrectionLevel.valueOf(request.level);
    return Encoder.encode(request.text, level, hints).getMatrix().getArray();
  }

  static Map<String, Object> answer(Request request) {
    if (request.op.equals("hello")) {
      List<String> accepts = List.of("level", "version", "mask");
      String version = System.getProperty("zxing.version", "");
      return Map.of("protocol", 1, "name", "ZXing (Java)", "version", version, "accepts", accepts);
    }
    try {
      return Map.of("id", request.id, "matrix", encode(request));
    } catch (Exception error) {
      return Map.of("id", request.id, "refused", error.toString());
    }
  }

  public static void main(String[] arguments) throws Exception {
    Gson json = new Gson();
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = input.readLine()) != null; ) {
      System.out.println(json.toJson(answer(json.fromJson(line, Request.class))));
    }
  }
}
