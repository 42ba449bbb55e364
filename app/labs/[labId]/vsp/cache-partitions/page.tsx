export { ClprsPage as default } from '@/components/vsp/clprs-page';
