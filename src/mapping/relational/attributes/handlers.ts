import { type Plugin, parsePlugin } from '../../../declarations/plugin-string.js';
import type { EntityValue, Value } from '../../../model/index.js';
import { releaseHas } from '../../../providers/openjpa/releases.js';
import { flag } from '../../../providers/openjpa/settings/properties.js';
import type { ResolvedType } from '../../resolve/resolved.js';
import type { Context } from '../context.js';
import { mapBasic, mapUntypedReference, type Place, placeValueColumn, serialized } from './basic.js';
import { columnsOf } from './stored-columns.js';
import { mapCustom, twinOf } from './twins.js';
import { unsupported } from './unsupported.js';

const BUILT_IN = /^org\.apache\.openjpa\.jdbc\.meta\.strats\.(\w+)$/;

export function javaNameOf(type: ResolvedType, otherwise: string): string {
  if (type.kind === 'scalar') return type.type.java;
  if (type.kind === 'managed') return type.className;
  return type.kind === 'untyped-entity' ? type.java : otherwise;
}

/** The strategy that a value names, or that the mapping defaults give its type. */
export function strategyFor(context: Context, named: string | undefined, java: string): Plugin | undefined {
  const strategy = named ?? context.defaults.fieldStrategies.get(java.replace(/<.*/s, ''));
  return strategy ? parsePlugin(strategy) : undefined;
}

/** Maps a value that has a handler. Undefined if it has none, or one that OpenJPA would have chosen anyway. */
export function mapHandled(context: Context, place: Place, type: ResolvedType): Value | undefined {
  const java = javaNameOf(type, place.slot.declaration.javaType);
  const { name, properties } = strategyFor(context, place.declared.strategy, java) ?? {};
  if (!name) return undefined;
  const scalar = type.kind === 'scalar' ? type.type : serialized(java);
  const declaring = (declared: Partial<Place['declared']>) => ({
    ...place,
    declared: { ...place.declared, ...declared },
  });
  switch (BUILT_IN.exec(name)?.[1]) {
    case undefined:
      return mapCustom(context, place, name, type, scalar);
    case 'XMLValueHandler':
      return mapXml(context, place, java);
    case 'EnumValueHandler': {
      const enumerated = flag(properties?.get('StoreOrdinal') ?? '') ? 'ORDINAL' : 'STRING';
      return mapBasic(context, declaring({ enumerated }), scalar);
    }
    case 'BlobValueHandler':
    case 'MaxEmbeddedBlobFieldStrategy':
      return mapBasic(context, place, serialized(java));
    case 'ClobValueHandler':
    case 'CharArrayStreamValueHandler':
    case 'MaxEmbeddedClobFieldStrategy':
    case 'MaxEmbeddedCharArrayFieldStrategy':
      return mapBasic(context, declaring({ lob: true }), scalar);
    case 'UntypedPCValueHandler':
      return mapUntypedReference(context, place);
    default:
      return undefined;
  }
}

function mapXml(context: Context, place: Place, java: string): Value {
  const [declared] = place.declared.columns ?? [];
  // A column in a descriptor displaces the handler's own type; for an annotation, OpenJPA puts that back.
  const restored = declared?.origin.form !== 'xml' && releaseHas(context.openjpa, 'declaredXmlColumnIsNative');
  const jdbcType = declared && context.openjpa && !restored ? 'CLOB' : 'SQLXML';
  const column = placeValueColumn(context, place, { type: { jdbcType }, declared });
  const binding = context.xmlBindings.get(java) ?? context.xmlBinding(java, place.slot.declaration.origin);
  if (!binding) return { kind: 'unsupported', reason: `the XML form of ${java} is not known`, columns: [column] };
  context.xmlBindings.set(java, binding);
  return { kind: 'basic', type: { kind: 'xml', java }, column };
}

/** A relation with a strategy in Java keeps its usual columns, since such a strategy mostly extends OpenJPA's own. */
export function refusedIfCustom(context: Context, place: Place, type: ResolvedType, value: EntityValue): Value {
  const name = strategyFor(context, place.declared.strategy, javaNameOf(type, ''))?.name;
  if (!name || BUILT_IN.test(name)) return value;
  const { key, twin } = twinOf(context, place, name);
  if (twin === 'waived') return value;
  const cure = `If it stores the relation as OpenJPA would, set handlers["${key}"] to 'waived'.`;
  const refused = unsupported(context, place.slot, `its strategy ${key} is Java code`, columnsOf(value), cure);
  return { ...refused, missingTwin: key };
}
