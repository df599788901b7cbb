/** What Spring and Spring Data register for their own work, by class or by name. These definitions are not modelled. */
export const PLUMBING = new RegExp(
  `^org\\.springframework\\.(${[
    String.raw`core\.type\.classreading\.\w*MetadataReaderFactory`,
    String.raw`context\.event\.(\w*EventListenerFactory|EventListenerMethodProcessor)`,
    String.raw`(beans|context)\..*\.internal\w+`,
    String.raw`(beans\.factory\.(annotation|support)|context\.annotation|orm\.jpa\.support)\.\w+PostProcessor`,
    String.raw`beans\.factory\.aspectj\.\w+`,
    String.raw`boot\.(bootstrap\.)?\w+BootstrapContext`,
    String.raw`data\..*(Aot\w*Processor|AuditingEntityCallback|EvaluationContextExtension|LdapMappingContext)`,
    String.raw`data\.redis\.core\.(convert|index)\.\w+Configuration`,
  ].join('|')})$`,
);
