/**
 * Tables as Parquet files. Values gather in primitive arrays and are encoded a page at a time;
 * parquet-java writes the pages, statistics and footers. No object is made per row.
 */
package pdgs.table;
