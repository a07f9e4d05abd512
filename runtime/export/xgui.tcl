# The page that customises this IP in a block design. The name is all there is to set.

proc init_gui {IPINST} {
    ipgui::add_param $IPINST -name "Component_Name"
    ipgui::add_page $IPINST -name "Page 0"
}
