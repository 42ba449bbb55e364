export { LdevsPage as default } from '@/components/vsp/ldevs-page';
