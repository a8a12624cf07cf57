// An adapter for BoofCV's readers of QR Code and Micro QR, with their default settings.
import boofcv.BoofVersion;
import boofcv.abst.fiducial.MicroQrCodeDetector;
import boofcv.abst.fiducial.QrCodeDetector;
import boofcv.factory.fiducial.FactoryFiducial;
import boofcv.struct.image.GrayU8;
import com.google.gson.Gson;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;

public class ReadWithBoofCV {
  static class Pixels {
    int width, height;
    String grey;
  }

  static class Request {
    String op;
    Integer id;
    Pixels pixels;
  }

  static final QrCodeDetector<GrayU8> QR = FactoryFiducial.qrcode(null, GrayU8.class);
  static final MicroQrCodeDetector<GrayU8> MICRO = FactoryFiducial.microqr(null, GrayU8.class);

  static String read(Pixels pixels) throws Exception {
    var image = new GrayU8(pixels.width, pixels.height);
    image.setData(Base64.getDecoder().decode(pixels.grey));
    QR.process(image);
    for (var code : QR.getDetections()) return code.message;
    for (var code : QR.getFailures()) throw new Exception(code.failureCause.toString());
    MICRO.process(image);
    for (var code : MICRO.getDetections()) return code.message;
    for (var code : MICRO.getFailures()) throw new Exception(code.failureCause.toString());
    throw new Exception("no symbol was found");
  }

  static Map<String, Object> answer(Request request) {
    if (request.op.equals("hello")) {
      return Map.of(
          "protocol", 1,
          "name", "BoofCV",
          "version", BoofVersion.VERSION,
          "accepts", List.of("pixels"),
          "symbologies", List.of("qr", "micro"));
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
