import { overviewOf } from '../../../src/inspect/overview.js';
import { analyzeMappings } from '../../../src/mapping/load.js';
import { escapeMarkup } from '../../../src/xml/serialize.js';
import { orm } from '../../descriptor/support/read.js';

export async function overviewAt(path: string) {
  const { repository, diagnostics } = await analyzeMappings({ paths: [path] });
  return overviewOf(repository, diagnostics);
}

const AREAS = 'Billing Catalog Claim Contract Fleet Invoice Ledger Payroll Policy Shipment'.split(' ');
const THINGS = `Account Address Approval AuditTrailEntry Batch Category Comment Document Event Item Line Note
  NotificationPreference Period Plan Rate Rule Schedule Status Version`.split(/\s+/);

/** 200 entities in ten areas that refer to each other now and then, with subclasses and one entity that half refer to. */
export function largeDescriptor() {
  const names = AREAS.flatMap((area) => THINGS.map((thing) => area + thing)).with(0, 'Tenant');
  const entities = names.map((name, index) => {
    const [first, nth] = [index - (index % 20), index % 20];
    const targets = [
      nth > 0 && names[first + Math.floor(nth / 3)],
      nth % 4 === 3 && names[first + ((nth * 7) % 20)],
      nth === 9 && names[(index + 23) % 200],
      index % 2 === 1 && 'Tenant',
    ];
    const relations = [...new Set(targets.filter(Boolean))].map(
      (target) => `<many-to-one name="${target[0].toLowerCase()}${target.slice(1)}" target-entity="${target}"/>`,
    );
    return `<entity class="${name}"><table name="T_${name.toUpperCase()}"/><attributes>
      <id name="id"><generated-value/></id>
      <basic name="label"><column name="LABEL_${index}_" length="40"/></basic>
      ${relations.join('')}</attributes></entity>`;
  });
  return orm(`<package>firm</package>\n${entities.join('\n')}`);
}

export const HOSTILE = `"><img src=x onerror=alert(1)></script></svg>'&amp;`;

/** Markup in every name that a descriptor may choose freely. */
export function hostileDescriptor(name = HOSTILE) {
  const text = escapeMarkup(name).replaceAll('\n', '&#10;');
  return orm(`<named-query name="${text}"><query>${text}</query></named-query>
    <entity class="a.A" name="${text}"><table name="${text}"/><attributes>
      <id name="id"/>
      <basic name="${text}"><column name="${text}" column-definition="${text}"/></basic>
      <many-to-one name="b${text}" target-entity="a.B"/>
    </attributes></entity>
    <entity class="a.B" name="__proto__"><attributes><id name="constructor"/></attributes></entity>`);
}
