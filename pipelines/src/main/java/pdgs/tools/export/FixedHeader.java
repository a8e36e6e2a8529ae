package pdgs.tools.export;

import static org.apache.commons.text.StringEscapeUtils.escapeXml10;

import java.time.Instant;
import java.util.Locale;
import pdgs.jobs.job.Release;

/**
 * The part of the header that every Earth Explorer file has.
 *
 * @param name the file's, without its extension
 * @param first UTC microseconds of the first of its data; the validity is whole seconds around them
 */
record FixedHeader(
    String name,
    String description,
    String notes,
    String mission,
    String fileClass,
    String type,
    int version,
    long first,
    long last,
    Instant created) {
  static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

  static String versionText(int version) {
    return String.format(Locale.ROOT, "%04d", version);
  }

  String xml() {
    return """
        <Fixed_Header>
          <File_Name>%s</File_Name>
          <File_Description>%s</File_Description>
          <Notes>%s</Notes>
          <Mission>%s</Mission>
          <File_Class>%s</File_Class>
          <File_Type>%s</File_Type>
          <Validity_Period>
            <Validity_Start>UTC=%s</Validity_Start>
            <Validity_Stop>UTC=%s</Validity_Stop>
          </Validity_Period>
          <File_Version>%s</File_Version>
          <Source>
            <System>PDGS</System>
            <Creator>pdgs</Creator>
            <Creator_Version>%s</Creator_Version>
            <Creation_Date>UTC=%s</Creation_Date>
          </Source>
        </Fixed_Header>
        """
        .formatted(
            escapeXml10(name),
            escapeXml10(description),
            escapeXml10(notes),
            escapeXml10(mission),
            escapeXml10(fileClass),
            type,
            Times.seconds(Times.floor(first)),
            Times.seconds(Times.ceiling(last)),
            versionText(version),
            Release.VERSION,
            Times.seconds(created));
  }
}
