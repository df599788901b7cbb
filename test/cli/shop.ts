import { APPLICATION, javaFile } from '../support/shop';

export const PAYMENTS = javaFile(
  'Payment',
  'interface Payment {}\n@Component class Stripe implements Payment {}\n@Component class Paypal implements Payment {}',
);

const checkout = (parameters: string) =>
  APPLICATION + PAYMENTS + javaFile('Checkout', `@Service class Checkout {\n  Checkout(${parameters}) {}\n}`);

export const SOUND = checkout('Payment stripe');
export const AMBIGUOUS = checkout('Payment payment');
export const WARNED = checkout('@Value("${shop.name}") String name');
export const ADVISED = SOUND + javaFile('Cart', '@Service class Cart { @Autowired Stripe stripe; }');
