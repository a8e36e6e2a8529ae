/** The one decoder: a layout is compiled into a tree of readers that fill its table's columns. */
package pdgs.decode;
