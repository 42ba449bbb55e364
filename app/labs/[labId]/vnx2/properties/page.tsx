export { PropertiesPage as default } from '@/components/vnx2/system/properties-page';
