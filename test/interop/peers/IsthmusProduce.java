import io.substrait.isthmus.SqlToSubstrait;
import io.substrait.isthmus.sql.SubstraitCreateStatementParser;
import io.substrait.plan.PlanProtoConverter;
import java.nio.file.Files;
import java.nio.file.Path;

/** Takes the tables' DDL, then pairs of a path and a query, and writes Isthmus's plan of each query to its path. */
public class IsthmusProduce {
  public static void main(String[] args) throws Exception {
    var catalog = SubstraitCreateStatementParser.processCreateStatementsToCatalog(args[0]);
    for (int i = 1; i < args.length; i += 2) {
      var plan = new SqlToSubstrait().convert(args[i + 1], catalog);
      Files.write(Path.of(args[i]), new PlanProtoConverter().toProto(plan).toByteArray());
    }
  }
}
