const ORM_NAMESPACES = {
  standard: 'xmlns="http://java.sun.com/xml/ns/persistence/orm" version="2.0"',
  2.1:
    'xmlns="http://xmlns.jcp.org/xml/ns/persistence/orm" version="2.1" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" ' +
    'xsi:schemaLocation="http://xmlns.jcp.org/xml/ns/persistence/orm orm_2_1.xsd"',
  jakarta: 'xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.0"',
  extended:
    'xmlns="http://openjpa.apache.org/ns/orm/extendable" xmlns:o="http://openjpa.apache.org/ns/orm" ' +
    'xmlns:orm="http://java.sun.com/xml/ns/persistence/orm" version="2.0"',
};

/** A mapping file for the package `app`. `head` goes before `<package>`; `<o:…>` elements are OpenJPA's. */
export function ormXml(body: string, { head = '', pkg = 'app', api = 'javax' } = {}) {
  const newer = /<(?:convert|index|foreign-key)/.test(body) && (api === 'javax' ? 2.1 : 'jakarta');
  const grammar = body.includes('<o:') ? 'extended' : newer || 'standard';
  const version = grammar === 'extended' ? '<o:openjpa-version version="1.0"/>' : '';
  return `<entity-mappings ${ORM_NAMESPACES[grammar]}>${version}${head}<package>${pkg}</package>\n${body}\n</entity-mappings>`;
}

export function unitDefaults(body: string) {
  return `<persistence-unit-metadata><persistence-unit-defaults>${body}</persistence-unit-defaults></persistence-unit-metadata>`;
}

export function persistenceXml(units: string | Record<string, string> = '', version = '2.0') {
  const bodies = Object.entries(typeof units === 'string' ? { app: units } : units);
  const elements = bodies.map(([name, body]) => `<persistence-unit name="${name}">${body}</persistence-unit>`);
  return `<persistence xmlns="http://java.sun.com/xml/ns/persistence" version="${version}">\n${elements.join('\n')}\n</persistence>`;
}

export function properties(settings: Record<string, string>) {
  const elements = Object.entries(settings).map(([name, value]) => `<property name="${name}" value="${value}"/>`);
  return `<properties>${elements.join('')}</properties>`;
}

const OPENJPA_IMPORTS = `Dependent ElementDependent ElementType ExternalValues Externalizer Factory Persistent
  PersistentCollection PersistentMap Type jdbc.Strategy jdbc.Unique`.split(/\s+/);

/** One source file for each line that begins a top-level type; indented lines continue it. */
export function javaFiles(types: string, { pkg = 'app', api = 'javax' } = {}) {
  const imports = [`${api}.persistence.*`, 'java.io.Serializable', 'java.math.*', 'java.time.*', 'java.util.*'];
  const own = OPENJPA_IMPORTS.map((name) => `org.apache.openjpa.persistence.${name}`);
  const header = `package ${pkg}; ${[...imports, ...own].map((name) => `import ${name};`).join(' ')}\n`;
  const margin = /^\n?( *)/.exec(types)?.[1] ?? '';
  return Object.fromEntries(
    types
      .split(new RegExp(`\n${margin}(?=[@\\w])`))
      .filter((source) => source.trim())
      .map((source) => {
        const keyword = /\b(?:abstract )?(?:class|enum|interface) (\w+)/;
        return [`${pkg}/${keyword.exec(source)?.[1]}.java`, header + source.replace(keyword, 'public $&')];
      }),
  );
}

export function entity(name: string, attributes: string, rest = '') {
  return `<entity class="${name}"${rest}><attributes>${attributes}</attributes></entity>`;
}
