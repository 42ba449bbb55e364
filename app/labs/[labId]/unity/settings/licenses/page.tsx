export { LicensesPage as default } from '@/components/unity/settings/software-pages';
