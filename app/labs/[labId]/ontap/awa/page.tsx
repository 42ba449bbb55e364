export { AwaPage as default } from '@/components/ontap/awa/awa-page';
