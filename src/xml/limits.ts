/** Set well above real use: the largest descriptors hold a few hundred kilobytes and nest seven deep. */
export const XML_LIMITS = {
  bytes: 64 * 1024 * 1024,
  /** Elements and attributes together. */
  nodes: 2_000_000,
  depth: 100,
  attributesPerElement: 200,
  /** Characters that entity references may add to one file, at every level of nesting together. */
  entityExpansion: 8 * 1024 * 1024,
  entityDepth: 20,
} as const;
