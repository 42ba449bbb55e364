export { WelcomePage as default } from '@/components/classes/entry-pages';
