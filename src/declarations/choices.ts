// The constants that a descriptor and an annotation spell alike.

export const ACCESS_TYPES = ['FIELD', 'PROPERTY'] as const;

export const FETCH_MODES = ['NONE', 'JOIN', 'PARALLEL'] as const;

export const FETCH_TYPES = ['EAGER', 'LAZY'] as const;

export const ENUM_TYPES = ['ORDINAL', 'STRING'] as const;

export const TEMPORAL_TYPES = ['DATE', 'TIME', 'TIMESTAMP'] as const;
