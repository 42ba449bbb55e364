export { UpgradesPage as default } from '@/components/unity/settings/software-pages';
