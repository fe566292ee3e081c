/** The memory that the scalar kernels work on, as each type of number. An address counts bytes. */
export interface Views {
  readonly u8: Uint8ClampedArray;
  readonly i16: Int16Array;
  readonly u16: Uint16Array;
  readonly i32: Int32Array;
  readonly f32: Float32Array;
  readonly f64: Float64Array;
}
