export { LearnPage as default } from '@/components/classes/learn-page';
