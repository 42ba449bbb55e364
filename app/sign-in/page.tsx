export { SignInPage as default } from '@/components/classes/entry-pages';
