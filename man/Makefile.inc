dist_man_MANS = \
	man/libslcdc.3 \
	man/slcdc-client.1 \
	man/slcdc-protocol.7 \
	man/slcdcd.8 \
	man/slcdcd.conf.5
dist_man_MANS += man/slcdc-invaders.6 man/slcdc-launcher.6 man/slcdc-runner.6
dist_man_MANS += man/slcdc-lcdproc.8 man/slcdc-usbport.1
