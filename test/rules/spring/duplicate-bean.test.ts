import { assertProblems } from '../../support/fixture';
import { APPLICATION } from '../../support/shop';

const repository = (folder: string) => `-- src/main/java/shop/${folder}/Orders.java --
package shop.${folder};
public interface Orders extends org.springframework.data.jpa.repository.JpaRepository<Object, Long> {}
`;

describe('duplicate-bean', () => {
  it('names the interfaces of two repositories, not their factory', () =>
    assertProblems(
      APPLICATION.replace('spring-boot-starter<', 'spring-boot-starter-data-jpa<') +
        repository('archive') +
        repository('sales') +
        '                 ^^^^^^ error duplicate-bean: `shop.archive.Orders` and `shop.sales.Orders`\n',
    ));
});
