{ Populate, PopupMenu and DropDown begin like Pop and Drop, but take nothing back. }
unit Example;

interface

uses
  Classes, Vendor;

implementation

procedure Choose(Chooser: TVendorChooser);
var
  Choices: TStringList;
begin
  Choices := TStringList.Create;
  Chooser.Offer(Choices);
  Chooser.Populate;
  Chooser.PopupMenu;
  Chooser.DropDown;
  Choices.Free;
end;

end.
