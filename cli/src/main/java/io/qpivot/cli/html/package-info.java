/** Self-contained HTML pages with SVG charts. */
package io.qpivot.cli.html;
