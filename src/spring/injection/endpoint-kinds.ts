/** An annotation for methods that the container calls: a message listener or a scheduled task. */
export interface EndpointKind {
  readonly annotation: string;
  /** The bean post-processor that reads it. Without that, the annotation does nothing. */
  readonly processor: string;
  /** Marks the methods of a class that has the annotation itself. */
  readonly handler?: string;
  /** The attributes that name a bean, with the class that it must be of. */
  readonly references: Readonly<Record<string, string>>;
  /** The container factory of an endpoint that names none, and the beans that may choose another. */
  readonly defaultFactory?: { readonly name: string; readonly unless: readonly string[] };
  /** A bean of this class may change any attribute. */
  readonly enhancer?: string;
}

const JMS = 'org.springframework.jms';
const KAFKA = 'org.springframework.kafka';
const RABBIT = 'org.springframework.amqp.rabbit';
const SCHEDULING = 'org.springframework.scheduling.annotation';

export const FACTORY_ATTRIBUTE = 'containerFactory';

/** Has the endpoint's container made elsewhere, by other rules. */
export const RETRYABLE_TOPIC = `${KAFKA}.annotation.RetryableTopic`;

export const ENDPOINT_KINDS: readonly EndpointKind[] = [
  {
    annotation: `${JMS}.annotation.JmsListener`,
    processor: `${JMS}.annotation.JmsListenerAnnotationBeanPostProcessor`,
    references: { [FACTORY_ATTRIBUTE]: `${JMS}.config.JmsListenerContainerFactory` },
    defaultFactory: { name: 'jmsListenerContainerFactory', unless: [`${JMS}.annotation.JmsListenerConfigurer`] },
  },
  {
    annotation: `${KAFKA}.annotation.KafkaListener`,
    processor: `${KAFKA}.annotation.KafkaListenerAnnotationBeanPostProcessor`,
    handler: `${KAFKA}.annotation.KafkaHandler`,
    references: {
      [FACTORY_ATTRIBUTE]: `${KAFKA}.config.KafkaListenerContainerFactory`,
      errorHandler: `${KAFKA}.listener.KafkaListenerErrorHandler`,
      filter: `${KAFKA}.listener.adapter.RecordFilterStrategy`,
    },
    defaultFactory: {
      name: 'kafkaListenerContainerFactory',
      unless: [`${KAFKA}.annotation.KafkaListenerConfigurer`, `${KAFKA}.retrytopic.RetryTopicConfiguration`],
    },
    enhancer: `${KAFKA}.annotation.KafkaListenerAnnotationBeanPostProcessor$AnnotationEnhancer`,
  },
  {
    annotation: `${RABBIT}.annotation.RabbitListener`,
    processor: `${RABBIT}.annotation.RabbitListenerAnnotationBeanPostProcessor`,
    handler: `${RABBIT}.annotation.RabbitHandler`,
    references: {
      [FACTORY_ATTRIBUTE]: `${RABBIT}.listener.RabbitListenerContainerFactory`,
      errorHandler: `${RABBIT}.listener.api.RabbitListenerErrorHandler`,
    },
    defaultFactory: {
      name: 'rabbitListenerContainerFactory',
      unless: [`${RABBIT}.annotation.RabbitListenerConfigurer`],
    },
  },
  {
    annotation: `${SCHEDULING}.Scheduled`,
    processor: `${SCHEDULING}.ScheduledAnnotationBeanPostProcessor`,
    references: {},
  },
];

/** Whether the post-processor names this class because it looks such beans up, and not because it makes them. */
export function onlyLooksUp(processorName: string, className: string): boolean {
  return ENDPOINT_KINDS.some(
    ({ processor, references }) => processor === processorName && Object.values(references).includes(className),
  );
}
