export { PoliciesPage as default } from '@/components/onefs/smartpools/policies-page';
