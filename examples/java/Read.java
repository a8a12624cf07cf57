// An adapter for ZXing's reader, with Debian's libzxing-core-java and libgoogle-gson-java:
// qrconform run --reader --adapter "java -cp /usr/share/java/core.jar:/usr/share/java/gson.jar Read.java"
import com.google.gson.Gson;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.PlanarYUVLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;

public class Read {
  static class Pixels {
    int width, height;
    String grey;
  }

  static class Request {
    String op;
    Integer id;
    Pixels pixels;
  }

  // ZXing gives the bytes of byte segments only, so the reply has the text alone.
  static String read(Pixels pixels) throws Exception {
    byte[] grey = Base64.getDecoder().decode(pixels.grey);
    int width = pixels.width, height = pixels.height;
    var source = new PlanarYUVLuminanceSource(grey, width, height, 0, 0, width, height, false);
    // Without this hint it guesses the character set, and binary data is lost.
    var hints = Map.of(DecodeHintType.CHARACTER_SET, "ISO-8859-1");
    return new QRCodeReader().decode(new BinaryBitmap(new HybridBinarizer(source)), hints).getText();
  }

  static Map<String, Object> answer(Request request) {
    if (request.op.equals("hello")) {
      String version = System.getProperty("zxing.version", "");
      return Map.of("protocol", 1, "name", "ZXing", "version", version, "accepts", List.of("pixels"));
    }
    try {
      return Map.of("id", request.id, "text", read(request.pixels));
    } catch (Exception error) {
      return Map.of("id", request.id, "refused", error.toString());
    }
  }

  public static void main(String[] arguments) throws Exception {
    Gson json = new Gson();
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var output = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    for (String line; (line = input.readLine()) != null; ) {
      output.println(json.toJson(answer(json.fromJson(line, Request.class))));
    }
  }
}
