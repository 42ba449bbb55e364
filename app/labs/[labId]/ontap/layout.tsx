export { OntapFrame as default } from '@/components/ontap/frame';
