import assert from 'node:assert/strict';
import { byNearness, nearest } from '../../src/model/nearest';

describe('nearest', () => {
  it('forgives a slip in every three letters, and any case or separator', () => {
    assert.equal(nearest('prd', ['dev', 'prod']), 'prod');
    assert.equal(nearest('severity', ['severities']), 'severities');
    assert.equal(nearest('MAX_SIZE', ['minSize', 'maxSize']), 'maxSize');
    assert.equal(nearest('dev', ['db', 'prod']), undefined);
  });

  it('judges each part of a dotted name', () => {
    assert.equal(nearest('queue.js.poll_interval', ['queue.core.poll_interval']), undefined);
    assert.equal(nearest('queue.coer.pol_interval', ['queue.core.poll_interval']), 'queue.core.poll_interval');
    assert.equal(nearest('mail-host', ['mail.host']), 'mail.host');
  });

  it('prefers a slip to a name that holds what was written', () => {
    assert.equal(nearest('strip', ['stripPaymentService', 'stripe']), 'stripe');
    assert.equal(nearest('stripe', ['paypal', 'stripePaymentService']), 'stripePaymentService');
    assert.equal(nearest('e', ['stripe']), undefined);
  });

  it('never suggests what was written', () => {
    assert.equal(nearest('stripe', ['stripe']), undefined);
  });

  it('heads the list of all names, so that a message and its first fix agree', () => {
    const names = ['paypal', 'stripePaymentService', 'cash'];
    assert.deepEqual(byNearness('stripe', names), ['stripePaymentService', 'paypal', 'cash']);
  });
});
