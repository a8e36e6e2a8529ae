package pdgs.ingest.search;

/**
 * Some bytes of a store, in which packets are sought.
 *
 * @param from the index of the first byte at which a header is sought
 * @param to the index after the last such byte
 * @param end the index after the last byte that may be read
 * @param startsStore whether {@code from} is the store's start
 * @param endsStore whether {@code end} is the store's end
 */
@SuppressWarnings("ArrayRecordComponent") // Only lent, and never compared.
public record SearchRange(
    byte[] data, int from, int to, int end, boolean startsStore, boolean endsStore) {}
