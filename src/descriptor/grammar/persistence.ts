/** persistence.xml, 1.0 to 3.2. The notation is explained in notation.ts. */
export const PERSISTENCE_GRAMMAR = `
persistence = [..1.0 persistence-unit*] [2.0.. persistence-unit+] @version:version-number!
persistence-unit = description? provider? [3.2.. qualifier* scope?] jta-data-source? non-jta-data-source? mapping-file*
  jar-file* class* exclude-unlisted-classes:boolean-or-empty? [2.0.. shared-cache-mode? validation-mode?] properties?
  [3.2.. foreign-element*] @name! @transaction-type:transaction-type
properties = property*
property = @name! @value!

transaction-type = JTA RESOURCE_LOCAL
shared-cache-mode = ALL NONE ENABLE_SELECTIVE DISABLE_SELECTIVE UNSPECIFIED
validation-mode = AUTO CALLBACK NONE
`;
