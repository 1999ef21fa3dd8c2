import { Page } from '@example/annotations';

@Page
export class Home {
  render(): string {
    return 'Welcome';
  }
}

@Page({ path: '/about' })
export class About {
  render(): string {
    return 'About us';
  }
}
