package pdgs.decode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pdgs.mission.layout.Calibration;
import pdgs.mission.layout.Calibration.Contextual;
import pdgs.mission.layout.Condition;
import pdgs.mission.layout.Expression;
import pdgs.mission.layout.Field;
import pdgs.mission.layout.FieldType;
import pdgs.mission.layout.FieldType.Choice;
import pdgs.mission.layout.FieldType.Form;
import pdgs.mission.layout.FieldType.Numeric;
import pdgs.mission.layout.TextForm;
import pdgs.storage.Location;
import pdgs.storage.Scratch;
import pdgs.table.PartWriter;
import pdgs.table.Table;
import pdgs.table.TableWriter;
import pdgs.testing.Wire;

/** The fields that only XTCE and SCOS-2000 can define, built from the model as YAML has none. */
class ReaderCompilerTest {
  private static final Numeric U8 = Numeric.plain(Form.UNSIGNED, 8);

  @TempDir Path folder;

  /** Reads bodies of a byte {@code key}, a field, and a byte that shows where that field ended. */
  private List<String> read(FieldType type, Schema.Type column, String... bodies) {
    Schema schema =
        SchemaBuilder.record("t")
            .fields()
            .requiredInt("key")
            .name("value")
            .type(Schema.createUnion(Schema.create(Schema.Type.NULL), Schema.create(column)))
            .noDefault()
            .requiredInt("next")
            .endRecord();
    TableWriter table = new TableWriter(new Table("t", schema));
    ReaderCompiler compiler = new ReaderCompiler(table, null);
    Reader reader =
        compiler.compile(List.of(field("key", U8), field("value", type), field("next", U8)));
    for (String body : bodies) {
      // Only times need a mission.
      Cursor cursor = new Cursor(null);
      cursor.values = new long[compiler.slotCount()];
      cursor.data = Wire.hex(body);
      cursor.end = 8L * cursor.data.length;
      reader.read(cursor, 0);
      table.endRow();
    }
    Scratch scratch = new Scratch(Location.of(folder.toString()), false);
    return Parts.rows(PartWriter.alone(table, scratch, 0, 0)).stream()
        .map(row -> row.get("value") + " then " + row.get("next"))
        .toList();
  }

  private static Field field(String name, FieldType type) {
    return Field.of(name, "", "", type, "test");
  }

  private static Calibration times(int factor) {
    return Calibration.Linear.of(BigDecimal.valueOf(factor), 0);
  }

  private List<String> text(TextForm form, int room, String... bodies) {
    return read(
        new FieldType.Bytes(new Expression.Constant(room), true, form), Schema.Type.STRING, bodies);
  }

  @Test
  void aChoiceReadsTheFirstOptionThatHoldsAndTakesNoRoom() {
    Choice choice =
        new Choice(
            List.of(
                new Choice.Option(List.of(Condition.is("key", 1)), Numeric.plain(Form.SIGNED, 8)),
                new Choice.Option(
                    List.of(Condition.oneOf("key", List.of(1, 2))),
                    Numeric.plain(Form.UNSIGNED, 4))));

    assertThat(read(choice, Schema.Type.INT, "01 fe", "02 fe", "03 fe"))
        .containsExactly("-2 then 254", "15 then 254", "null then 254");
  }

  @Test
  void aCalibrationMayDependOnAnotherFieldOrOnItsOwn() {
    Contextual contexts =
        new Contextual(
            List.of(
                new Contextual.Case(List.of(Condition.is("key", 1)), times(10)),
                new Contextual.Case(List.of(Condition.is(Contextual.SELF, 3)), times(100))),
            times(2));

    assertThat(read(U8.calibrated(contexts), Schema.Type.DOUBLE, "010307", "000407", "000307"))
        .containsExactly("30.0 then 7", "8.0 then 7", "300.0 then 7");
  }

  @Test
  void textOfFixedRoomEndsAtItsTerminatorOrFillsTheRoom() {
    assertThat(text(new TextForm(ISO_8859_1, "3b", 0, false), 3, "00 e93b58 07", "00 414243 07"))
        .containsExactly("é then 7", "ABC then 7");
  }

  @Test
  void aTerminatorIsNotFoundAcrossTwoWideCharacters() {
    assertThat(text(new TextForm(UTF_16BE, "0000", 0, true), 7, "00 0100 0041 0000 07"))
        .containsExactly("ĀA then 7");
  }

  @Test
  void aLeadingLengthSizesTheTextWithinItsRoom() {
    TextForm form = new TextForm(ISO_8859_1, "", 8, true);

    assertThat(text(form, 4, "00 02 4869 07 ff")).containsExactly("Hi then 7");
    assertThatThrownBy(() -> text(form, 4, "00 04 48694869 07"))
        .isInstanceOf(LayoutMismatch.class)
        .hasMessage("value does not end within its room");
  }
}
