import io.substrait.plan.PlanProtoConverter;
import io.substrait.plan.ProtoPlanConverter;
import io.substrait.proto.Plan;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Loads each plan file into substrait-java's model and writes what that holds to FILE.java.pb. Prints a line for each
 * file that it refuses.
 */
public class StrictRead {
  public static void main(String[] files) {
    for (String file : files) {
      try {
        var plan = new ProtoPlanConverter().from(Plan.parseFrom(Files.readAllBytes(Path.of(file))));
        plan.getRoots().forEach(root -> root.getInput().getRecordType());
        Files.write(Path.of(file + ".java.pb"), new PlanProtoConverter().toProto(plan).toByteArray());
      } catch (Exception error) {
        System.out.println(file + ": " + error.toString().replace('\n', ' '));
      }
    }
  }
}
