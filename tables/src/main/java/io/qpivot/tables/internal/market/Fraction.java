package io.qpivot.tables.internal.market;

import io.qpivot.tables.internal.csv.Numerals;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a flag's number, which may be written as 0.05, 5% or inf. */
public final class Fraction implements ITypeConverter<Double> {
  @Override
  public Double convert(String text) {
    double value = text.indexOf(',') < 0 ? Numerals.POINT.parse(text.strip()) : Double.NaN;
    if (Double.isNaN(value)) {
      throw new TypeConversionException("'" + text + "' is not a number such as 0.05 or 5%");
    }
    return value;
  }
}
