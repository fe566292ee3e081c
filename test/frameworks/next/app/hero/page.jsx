import Image from 'next/image';
import 'picture-filter/dist/picture-filter.css';
import { Filtered } from '../filtered';

export default function Page() {
  return (
    <Filtered effect="invert" preview>
      <Image src="/red.png" alt="A photo" width={600} height={300} loading="eager" fetchPriority="high" />
    </Filtered>
  );
}
