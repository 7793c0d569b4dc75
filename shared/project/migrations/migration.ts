/** An object of a document as it was read, before validation: any key may be missing, or of the wrong type. */
export type JsonObject = Record<string, unknown>;

/**
 * One change of the format. Each hook rewrites its part of an older document in place, so that it keeps its look.
 * It must not depend on today's schemas or defaults, and leaves what is malformed for validation to report.
 */
export interface Migration {
  project?(project: JsonObject): void;
  /** A project's material, or a library item. Both may have `layers` and `shading`. */
  material?(material: JsonObject): void;
  /** Each fill and each group, at any depth. */
  layer?(layer: JsonObject): void;
  /** The source of each channel of a fill, and of each layer of a mask. */
  source?(source: JsonObject): void;
}

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The objects among the members of an array or an object. Any other value has none. */
export function objectsIn(value: unknown): JsonObject[] {
  return typeof value === 'object' && value !== null ? Object.values(value).filter(isJsonObject) : [];
}
