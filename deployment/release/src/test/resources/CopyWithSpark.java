import java.io.File;
import java.util.Arrays;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Usage: FROM TO [TABLE:CONDITION ...]. Reads every table with Spark's usual readers, and writes it
 * again; and so the rows of a table that meet each condition, as tm_0, tm_1 and on.
 */
public class CopyWithSpark {
  public static void main(String[] args) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.sql.session.timeZone", "UTC")
            .config("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS")
            // Compiling each table's query would take longer than running it.
            .config("spark.sql.codegen.wholeStage", "false")
            .getOrCreate();
    spark.sparkContext().setLogLevel("ERROR");
    for (String table : new File(args[0]).list((folder, name) -> !name.startsWith("_"))) {
      write(spark.read().parquet(args[0] + "/" + table), args[1] + "/" + table);
    }
    String[] filters = Arrays.copyOfRange(args, 2, args.length);
    for (int i = 0; i < filters.length; i++) {
      String[] filter = filters[i].split(":", 2);
      write(spark.read().parquet(args[0] + "/" + filter[0]).where(filter[1]), args[1] + "/tm_" + i);
    }
    spark.stop();
  }

  private static void write(Dataset<Row> rows, String folder) {
    rows.drop("date").write().parquet(folder + "/date=2025-03-01");
  }
}
