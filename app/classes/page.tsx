export { ClassesPage as default } from '@/components/classes/classes-page';
