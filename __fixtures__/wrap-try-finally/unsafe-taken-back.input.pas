{ Pop suggests that Chooser holds the list until then, and might free it. }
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
  Chooser.Pop;
  Choices.Free;
end;

end.
