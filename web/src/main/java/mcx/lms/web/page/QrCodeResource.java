package mcx.lms.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.EncodeHintType;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.platform.settings.Limits;
import mcx.lms.web.binding.JsonBody;
import mcx.lms.web.binding.Text;
import mcx.lms.web.http.CalledBy;
import mcx.lms.web.http.CurrentCaller;

/** Makes QR codes, by which a phone takes its settings. Their text holds a key, and is not kept. */
@Path("qr-codes")
@ApplicationScoped
public class QrCodeResource {
  @Inject private CurrentCaller caller;

  /** What the code is to say. */
  @JsonBody
  public record QrCodeBody(@Text(maxLength = Limits.QR_CODE_BYTES) String text) {}

  /** The code's squares from the top, with its margin: 1 is dark and 0 is light. */
  public record QrCodeAnswer(List<String> rows) {}

  @POST
  @CalledBy(CalledBy.Callers.ADMINISTRATOR)
  public QrCodeAnswer make(QrCodeBody body) throws WriterException {
    caller.get().requireAdministrator();
    if (body.text().isEmpty() || body.text().getBytes(UTF_8).length > Limits.QR_CODE_BYTES) {
      throw Refusal.invalid("text", "must have from 1 to " + Limits.QR_CODE_BYTES + " bytes");
    }
    BitMatrix code =
        new QRCodeWriter()
            .encode(
                body.text(),
                BarcodeFormat.QR_CODE,
                0,
                0,
                Map.of(
                    EncodeHintType.ERROR_CORRECTION,
                    ErrorCorrectionLevel.M,
                    EncodeHintType.CHARACTER_SET,
                    "UTF-8"));
    return new QrCodeAnswer(code.toString("1", "0").lines().toList());
  }
}
