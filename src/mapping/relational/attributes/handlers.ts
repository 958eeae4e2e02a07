import { type Plugin, parsePlugin } from '../../../declarations/plugin-string.js';
import type { EntityValue, Value } from '../../../model/index.js';
import { columnsOf } from '../../../model/walks.js';
import { flag } from '../../../providers/plugin-settings.js';
import type { ResolvedType } from '../../resolve/resolved.js';
import type { BuildContext } from '../context.js';
import { mapBasic, mapUntypedReference, placeValueColumn, serialized, type ValueTarget } from './basic.js';
import { mapCustom, twinOf } from './twins.js';
import { unsupported } from './unsupported.js';

const BUILT_IN = /^org\.apache\.openjpa\.jdbc\.meta\.strats\.(\w+)$/;

export function javaClassOf(type: ResolvedType, otherwise: string): string {
  if (type.kind === 'scalar') return type.type.java;
  if (type.kind === 'managed') return type.className;
  return type.kind === 'untyped-entity' ? type.java : otherwise;
}

/** The strategy that a value names, or that the mapping defaults give its type. */
export function strategyFor(context: BuildContext, named: string | undefined, java: string): Plugin | undefined {
  const strategy = named ?? context.defaults.fieldStrategies.get(java.replace(/<.*/s, ''));
  return strategy ? parsePlugin(strategy) : undefined;
}

/** Maps a value that has a handler. Undefined if it has none, or one that OpenJPA would have chosen anyway. */
export function mapHandled(context: BuildContext, place: ValueTarget, type: ResolvedType): Value | undefined {
  const java = javaClassOf(type, place.slot.declaration.javaType);
  const { name, properties } = strategyFor(context, place.declared.strategy, java) ?? {};
  if (!name) return undefined;
  const scalar = type.kind === 'scalar' ? type.type : serialized(java);
  const declaring = (declared: Partial<ValueTarget['declared']>) => ({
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

function mapXml(context: BuildContext, place: ValueTarget, java: string): Value {
  const [declared] = place.declared.columns ?? [];
  // A column in a descriptor displaces the handler's own type; for an annotation, OpenJPA puts that back.
  const restored = declared?.origin.form !== 'xml' && context.provider.has('declaredXmlColumnIsNative');
  const jdbcType = declared && context.provider.named && !restored ? 'CLOB' : 'SQLXML';
  const column = placeValueColumn(context, place, { type: { jdbcType }, declared });
  const binding = context.xmlBindings.get(java) ?? context.xmlBinding(java, place.slot.declaration.origin);
  if (!binding) return { kind: 'unsupported', reason: `the XML form of ${java} is not known`, columns: [column] };
  context.xmlBindings.set(java, binding);
  return { kind: 'basic', type: { kind: 'xml', java }, column };
}

/** A relation with a strategy in Java keeps its usual columns, since such a strategy mostly extends OpenJPA's own. */
export function refusedIfCustom(
  context: BuildContext,
  place: ValueTarget,
  type: ResolvedType,
  value: EntityValue,
): Value {
  const name = strategyFor(context, place.declared.strategy, javaClassOf(type, ''))?.name;
  if (!name || BUILT_IN.test(name)) return value;
  const { key, twin } = twinOf(context, place, name);
  if (twin === 'waived') return value;
  const cure = `If it stores the relation as OpenJPA would, set handlers["${key}"] to 'waived'.`;
  const refused = unsupported(context, place.slot, `its strategy ${key} is Java code`, columnsOf(value), cure);
  return { ...refused, missingTwin: key };
}
